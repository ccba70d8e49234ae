"""join.clf, in Python."""
import csv
import sys
import tempfile
from collections import Counter


def records(path):
    with open(path, newline="") as file:
        return list(csv.DictReader(file))


def report(folder):
    customers = {customer["id"]: customer for customer in records(f"{folder}/customers.csv")}
    totals = Counter()
    for order in records(f"{folder}/orders.csv"):
        customer = customers.get(order["customer"])
        totals[customer["region"] if customer else "unknown"] += int(order["count"]) * int(order["cents"])
    return totals


def write(path, header, count, line):
    with open(path, "w") as file:
        print(header, file=file)
        for i in range(count):
            print(line(i), file=file)


with tempfile.TemporaryDirectory() as folder:
    write(f"{folder}/customers.csv", "id,name,region", 20000, lambda i: f"c{i},Customer {i},r{i % 7}")
    write(f"{folder}/orders.csv", "id,customer,count,cents", 100000,
          lambda i: f"{i},c{i * 31 % 21000},{i % 9 + 1},{i * 17 % 5000}")
    for _ in range(int(sys.argv[1]) if len(sys.argv) > 1 else 15):
        totals = report(folder)
for region in sorted(totals):
    print(region, totals[region])
