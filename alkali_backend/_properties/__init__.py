"""What is this property of a state, how well is it known, and is it in range?"""
