# interactor = "double.cpp"
print(2 * int(input()), flush=True)
input()
