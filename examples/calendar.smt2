; Every date of the Gregorian calendar from 2000 to 2399. There are 146,097: ask for more, and the
; status is "exhausted".
(set-logic QF_LIA)
(declare-const year Int)
(declare-const month Int)
(declare-const day Int)

(define-fun leap () Bool
  (and (= (mod year 4) 0) (or (distinct (mod year 100) 0) (= (mod year 400) 0))))
(define-fun days-in-month () Int
  (ite (= month 2) (ite leap 29 28)
    (ite (or (= month 4) (= month 6) (= month 9) (= month 11)) 30 31)))

(assert (<= 2000 year 2399))
(assert (<= 1 month 12))
(assert (<= 1 day days-in-month))
(check-sat)
