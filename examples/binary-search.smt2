; One path through a binary search, as a symbolic executor would give it: the first probe is too
; small, and the second finds the key. Each row holds the array cells that the path reads.
(set-logic QF_ALIA)
(declare-const items (Array Int Int))
(declare-const size Int)
(declare-const key Int)

(define-fun first () Int (div (- size 1) 2))
(define-fun second () Int (div (+ first size) 2))

(assert (<= 2 size 1000000))
(assert (< (select items first) key))
(assert (= (select items second) key))
(check-sat)
