# Names that are C's, or the same once they are spelt in C.
# run: --input "(int (x' 1) (x_ 2))" --with run=10 --with "b'=20" --with b_=30 --attr return --attr "r'" --attr r_
# out: return = (NULL 11 22)
# out: r' = 20
# out: r_ = 30
export return r' r_
int ->
  @.return = (NULL @.1.errno @.2.errno)
  @.1.run = (+ @.run 0)
  @.2.run = (+ @.run @.run)
  @.r' = @.b'
  @.r_ = @.b_
x' -> @.errno = (+ @.1 @.run)
x_ -> @.errno = (+ @.1 @.run)
