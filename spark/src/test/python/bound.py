"""The exact bound and a sketch's bracket, from PySpark. Usage: bound.py FILE"""
import sys

from pyspark.sql import SparkSession

spark = SparkSession.builder.getOrCreate()
data = spark.read.csv(sys.argv[1], header=True, inferSchema=True)
isodrl = spark._jvm.io.isodrl
shifts = isodrl.solver.UncertaintySet.bounds(0.5, 2.0)

exact = isodrl.spark.SparkSolver.worstCase(data._jdf, "miss", "score", shifts)
print(f"exact {exact.risk():.4f}")

sketch = isodrl.spark.SparkSolver.sketch(data._jdf, "miss", "score")
bracket = sketch.worstCase(isodrl.solver.Solvers.fastest(), shifts)
print(f"from {bracket.atLeast():.4f} to {bracket.atMost():.4f}")
