# line = 3
print(5)
print(1 // (int(input()) - 5))
