# Recursion without end meets a limit: in a loop, on the stack, in cells, and in strings.
# run: --input '(spin 0)' --attr r --max-steps 5000
# error: limit of 5000 steps (--max-steps)
# run: --input '(sink 0)' --attr r --max-steps 5000
# error: limit of 5000 steps (--max-steps)
# run: --input '(sink 0)' --attr r --max-memory 8
# error: limit of 8 MB (--max-memory)
# run: --input '(hoard (nil))' --attr r --max-memory 8
# error: limit of 8 MB (--max-memory)
# run: --input '(stream 0)' --attr r --max-memory 8
# error: limit of 8 MB (--max-memory)
# run: --input '(double "a")' --attr r --max-memory 8
# error: limit of 8 MB (--max-memory)
export r
spin ->
  @.r = @.Next.r
  @.Next = (spin (+ @.1 1))
sink ->
  @.r = (+ 1 @.Next.r)
  @.Next = (sink (+ @.1 1))
hoard ->
  @.r = @.Next.r
  @.Next = (hoard (cons 0 @.1))
stream ->
  @.r = (cons @.1 @.Next.r)
  @.Next = (stream (+ @.1 1))
double ->
  @.r = @.Next.r
  @.Next = (double (^ @.1 @.1))
