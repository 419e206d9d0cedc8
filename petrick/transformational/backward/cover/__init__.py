"""The cover: derived rules for every tree that a grammar can make, at each point of the cycle.

For each label it keeps which daughter may follow which, and which may come first and last. It
starts from the base. Each structural index is then run through these pairs, and the pairs that its
change would make are added. Embedded clauses have been through the cycle already, so the whole is
repeated until nothing is new. The cover allows too much, never too little.
"""
