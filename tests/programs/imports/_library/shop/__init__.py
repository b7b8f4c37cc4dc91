print("shop")
NAME = "shop"
