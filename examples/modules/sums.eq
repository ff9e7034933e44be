# Sums of numbers: the first of three languages, each of which extends the one before.
# They follow Mernik and others, on multiple attribute grammar inheritance.
#
# run: --input '(plus (number 2) (number 3))' --attr val
# out: val = 5
export val

type expression = (plus expression expression) | (number int)

number -> @.val = @.1
collect val + on plus
