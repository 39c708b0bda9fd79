"""Assesses files on the driver, and prints their rows and whether each page has a chart. Usage: report.py FILE..."""
import sys

from pyspark.sql import SparkSession

spark = SparkSession.builder.getOrCreate()
isodrl = spark._jvm.io.isodrl
no_labels = spark.sparkContext._gateway.new_array(isodrl.table.Table, 0)
assessor = isodrl.assess.Assessor.of(isodrl.solver.Solvers.fastest())
for name in sys.argv[1:]:
    file = isodrl.files.TableFile.open(spark._jvm.java.io.File(name).toPath(), isodrl.files.ReadOptions.defaults())
    table = file.read()
    file.close()
    result = assessor.assess(table, table, isodrl.assess.Loss.given("loss"), no_labels)
    has_chart = "<svg" in isodrl.report.Report.of(result).html()
    print(result.sourceRows(), str(has_chart).lower(), end=" ")
