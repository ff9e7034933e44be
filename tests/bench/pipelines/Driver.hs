-- Without this option, all rounds would share one call of the pipeline.
{-# OPTIONS_GHC -fno-full-laziness #-}

-- Driver PIPELINE LENGTH prints the result, then nanoseconds and bytes per element.
module Main (main) where

import Control.Exception (evaluate)
import Control.Monad (when)
import Pipelines (pipelines)
import System.CPUTime (getCPUTime)
import System.Environment (getArgs)
import System.Mem (getAllocationCounter)
import Text.Printf (printf)

leastNanoseconds :: Double
leastNanoseconds = 5e7

call :: Int -> (Int -> [Int] -> Int) -> Int -> [Int] -> IO ()
call rounds pipeline n l =
  when (rounds > 0) $ evaluate (pipeline n l) >> call (rounds - 1) pipeline n l

measure :: Int -> (Int -> [Int] -> Int) -> Int -> [Int] -> IO ()
measure rounds pipeline n l = do
  start <- getCPUTime
  before <- getAllocationCounter
  call rounds pipeline n l
  after <- getAllocationCounter
  end <- getCPUTime
  let nanoseconds = fromIntegral (end - start) / 1000
      bytes = fromIntegral (before - after)
      elements = fromIntegral (rounds * n)
  if nanoseconds < leastNanoseconds
    then measure (2 * rounds) pipeline n l
    else printf "%d %f %f\n" (pipeline n l) (nanoseconds / elements) (bytes / elements)

main :: IO ()
main = do
  [name, size] <- getArgs
  Just pipeline <- pure (lookup name pipelines)
  let n = read size
      l = [i * 37 `mod` 101 | i <- [0 .. n - 1]]
  _ <- evaluate (sum l)
  measure 1 pipeline n l
