"""A model's loss in each week of some made-up rows, from PySpark. Usage: assess.py ROWS"""
import sys

from pyspark.sql import SparkSession

spark = SparkSession.builder.getOrCreate()
rows = int(sys.argv[1])
# The error is x, whose mean grows from 1/2 to 2/3 in the second of two weeks.
source = spark.range(20000).selectExpr("rand(1) as x").selectExpr("x", "0 as guess", "x as cost")
target = spark.range(rows).selectExpr(
    "date_add(date'2024-01-01', int(id % 2 * 7)) as day", "pow(rand(20), 1 / (1 + id % 2)) as x", "0 as guess")

isodrl = spark._jvm.io.isodrl
assessor = isodrl.assess.Assessor.of(isodrl.solver.Solvers.fastest())
weekly = assessor.withPeriods("day", isodrl.table.CalendarUnit.WEEK)
loss = isodrl.assess.Loss.absolute("cost", "guess")
result = isodrl.spark.SparkAssessor.assess(weekly, source._jdf, target._jdf, loss)
for name, week in result.groups().items():
    print(f"{name} {week.targetRisk():.2f}, at most {week.upperBound():.3f}")
