"""`make mutation`: how many seeded faults in the RTL the regression finds."""
