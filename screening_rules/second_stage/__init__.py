"""The checks that need measurements. They support an engineer, and are never the legal finding.

A bare clause or table number is that of RYTEİE 2013. docs/second-stage.md lists the other sources.
"""
