import { attempt, checkText, Meter, normalise, parse, readTerm, show, showType } from 'lambda-tutor';

// One meter bounds the work and memory of everything that it is passed to.
const meter = new Meter();

const { term, steps } = normalise(readTerm('mul 2 3', {}, meter), {}, meter);
console.log(show(term, {}, meter), steps); // λf x. f (f (f (f (f (f x))))) 7

const { typing } = checkText(parse('\\f x. f (f x)', {}, meter), 'stlc', meter);
if (typing.ok) console.log(showType(typing.value.type, {}, meter)); // (a → a) → a → a

// A bad text throws a Failure, which attempt turns into a value.
const read = attempt(() => readTerm('(\\x. x', {}, meter));
if (!read.ok) console.log(read.problem.message); // This ( is never closed.
