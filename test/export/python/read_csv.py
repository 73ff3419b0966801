"""The rows of a CSV file, by its header."""
import csv
import json
import sys

with open(sys.argv[1], newline="") as file:
    print(json.dumps([{name: float(cell) for name, cell in row.items()} for row in csv.DictReader(file, strict=True)]))
