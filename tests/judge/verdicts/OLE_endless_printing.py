while True:
    print("5" * 10000)
