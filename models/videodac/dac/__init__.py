"""The golden model of the THS8133, THS8134 and THS8135, and the rules for their pins."""
