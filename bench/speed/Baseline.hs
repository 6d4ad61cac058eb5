-- Lazy normalisation by evaluation, with no step count and no meter.
-- Reads one term a line in prefix codes; prints the median milliseconds, peak megabytes and a checksum.
import Control.Exception (evaluate)
import Data.IORef
import Data.List (foldl', sort)
import GHC.Clock (getMonotonicTime)

data Term = Var !Int | Lam !Term | App !Term !Term
data Value = Level !Int | Stuck !Value Value | Closure !Env !Term
data Env = Nil | Cons Value !Env

look :: Int -> Env -> (Value -> a) -> a
look 0 (Cons value _) k = k value
look i (Cons _ rest) k = look (i - 1) rest k

eval :: Env -> Term -> Value
eval env (Var i) = look i env id
eval env (Lam body) = Closure env body
eval env (App f (Var i)) = look i env (apply (eval env f))
eval env (App f a) = apply (eval env f) (eval env a)

apply :: Value -> Value -> Value
apply (Closure env body) a = eval (Cons a env) body
apply f a = Stuck f a

quote :: Int -> Value -> Term
quote depth (Level l) = Var (depth - 1 - l)
quote depth (Stuck f a) = App (quote depth f) (quote depth a)
quote depth f = Lam (quote (depth + 1) (apply f (Level depth)))

parse :: [Int] -> (Term, [Int])
parse (0 : rest) = let (body, more) = parse rest in (Lam body, more)
parse (1 : rest) = let (f, middle) = parse rest; (a, more) = parse middle in (App f a, more)
parse (code : rest) = (Var (code - 2), rest)

checksum :: Int -> Term -> Int
checksum acc term = case term of
  Var i -> mix (i + 2)
  Lam body -> (checksum $! mix 0) body
  App f a -> (checksum $! checksum (mix 1) f) a
  where mix code = (acc * 31 + code + 1) `mod` 1000000007

peak :: IO Double
peak = do
  status <- readFile "/proc/self/status"
  evaluate (head [read kb / 1024 | "VmHWM:" : kb : _ <- map words (lines status)])

main :: IO ()
main = do
  -- Reading the terms from a reference each time keeps the compiler from sharing the runs.
  source <- getContents >>= mapM (evaluate . fst . parse . map read . words) . lines >>= newIORef
  let run = readIORef source >>= mapM (evaluate . quote 0 . eval Nil)
      timed = do { before <- getMonotonicTime; _ <- run; after <- getMonotonicTime; return (after - before) }
      repeated times
        | sum times > (if length times < 7 then 5 else 1.5) = return times
        | otherwise = timed >>= \time -> repeated (time : times)
  total <- run >>= evaluate . foldl' checksum 0
  megabytes <- peak
  times <- repeated []
  putStrLn (unwords [show (1000 * sort times !! (length times `div` 2)), show megabytes, show total])
