"""The mathematics: arrays in, arrays or frozen dataclasses out. Private.

Functions broadcast over leading axes. They return NaN for a point that does not exist, and
infinity for one that no finite value reaches. The analyses turn those into statuses.
"""
