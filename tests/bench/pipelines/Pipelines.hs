-- The pipelines of pipelines.ml. Each takes a length and a list of that length.
module Pipelines (pipelines) where

import Data.List (foldl')

pipelines :: [(String, Int -> [Int] -> Int)]
pipelines =
  [ ("squares", \n _ -> sum [x * x | x <- [1 .. n], even x]),
    ("library_maps", \_ -> sum . map (+ 1) . map (* 3)),
    ("own_maps", \_ -> ownSum 0 . ownMap (+ 1) . ownMap (* 3)),
    ("kept_list", \_ -> opaqueSum . map (+ 1) . map (* 3)),
    ("reverse_twice", \_ -> sum . reverse . reverse),
    ("append", \_ l -> length (filter (> 50) (l ++ l))),
    ("dot", \_ l -> sum (map (uncurry (*)) (zip l l))),
    ("concat_map", \_ -> sum . concatMap (\x -> [x, x * x])),
    ("leaves", \n _ -> ownSum 0 (flatten (build 1 n) []))
  ]

ownMap :: (a -> b) -> [a] -> [b]
ownMap _ [] = []
ownMap f (x : rest) = f x : ownMap f rest

ownSum :: Int -> [Int] -> Int
ownSum total [] = total
ownSum total (x : rest) = ownSum (total + x) rest

opaqueSum :: [Int] -> Int
opaqueSum = foldl' (+) 0
{-# NOINLINE opaqueSum #-}

data Tree = Leaf Int | Node Tree Tree

build :: Int -> Int -> Tree
build low high
  | low >= high = Leaf low
  | otherwise = Node (build low middle) (build (middle + 1) high)
  where
    middle = (low + high) `div` 2

flatten :: Tree -> [Int] -> [Int]
flatten (Leaf x) rest = x : rest
flatten (Node left right) rest = flatten left (flatten right rest)
