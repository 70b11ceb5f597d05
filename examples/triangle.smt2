; Test inputs for a triangle classifier: three sides that form a triangle, and its kind.
(set-logic QF_LIA)
(declare-const a Int)
(declare-const b Int)
(declare-const c Int)
(declare-const equilateral Bool)
(declare-const isosceles Bool)

(assert (and (<= 1 a 1000000) (<= 1 b 1000000) (<= 1 c 1000000)))
(assert (and (< a (+ b c)) (< b (+ a c)) (< c (+ a b))))
(assert (= equilateral (= a b c)))
(assert (= isosceles (not (distinct a b c))))
(check-sat)
