import pandas
from z3 import And, Bool, Ints

import megaspark

price, quantity, total = Ints("price quantity total")
free_shipping = Bool("free_shipping")
orders = [
    And(1 <= price, price <= 500, 1 <= quantity, quantity <= 20),
    total == price * quantity,
    free_shipping == (total >= 5000),
]

frame = pandas.DataFrame(megaspark.sample(orders, 1000, "--balance=free_shipping"))
print(frame.groupby("free_shipping")["total"].agg(["count", "min", "max"]))
