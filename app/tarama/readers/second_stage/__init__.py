"""An engineer's table and the values beside it, as the inputs of a second-stage check."""
