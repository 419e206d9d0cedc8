"""The cover: derived rules for every tree that a grammar can make, at each point of the cycle.

It is a bigram approximation: for each label it keeps which daughter may follow which, and which may
come first and last (`pairs`). It starts from the base (`seeding`). Each structural index is run
through these pairs (`runs`), and the pairs that its change would make are added (`changes`).
Embedded clauses have been through the cycle already, so the whole is repeated until nothing is new
(`stages`). The cover allows too much, never too little.
"""
