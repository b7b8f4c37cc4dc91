print("running")
raise ValueError("broken")
