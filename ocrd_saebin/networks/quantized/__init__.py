"""The default networks in 8-bit integers.

Each channel has a scale of its own, which is folded into the weights on either side of it. Planes that are added
share their scales, so that adding them is adding bytes.
"""
