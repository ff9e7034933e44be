# The program of calculator.client, which uses it as a library.
# run: --input '(div (num 7) (var))' --with x=2 --attr value
# out: value = 3
export value listed
num ->
  @.value = @.1
  @.listed = (cons @.1 (cons 0.5 (cons "end" (nil))))
var -> @.value = @.x
div ->
  @.value = (/ @.1.value @.2.value)
  @.1.x = @.x
  @.2.x = @.x
forever ->
  @.value = @.Again.value
  @.Again = (forever)
