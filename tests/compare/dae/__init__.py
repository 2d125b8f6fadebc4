"""Large differential-algebraic systems and networks, and the times that dal takes on them."""
