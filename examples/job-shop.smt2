; Schedules for three jobs that each need the lathe and then the mill, within one 480-minute shift.
; The symbols are start times.
(set-logic QF_LIA)
(declare-const lathe1 Int)
(declare-const lathe2 Int)
(declare-const lathe3 Int)
(declare-const mill1 Int)
(declare-const mill2 Int)
(declare-const mill3 Int)

(define-fun job ((lathe Int) (turning Int) (mill Int) (milling Int)) Bool
  (and (<= 0 lathe) (<= (+ lathe turning) mill) (<= (+ mill milling) 480)))
(define-fun apart ((s Int) (s-length Int) (t Int) (t-length Int)) Bool
  (or (<= (+ s s-length) t) (<= (+ t t-length) s)))

(assert (and (job lathe1 45 mill1 60) (job lathe2 90 mill2 30) (job lathe3 20 mill3 75)))
(assert (and (apart lathe1 45 lathe2 90) (apart lathe1 45 lathe3 20) (apart lathe2 90 lathe3 20)))
(assert (and (apart mill1 60 mill2 30) (apart mill1 60 mill3 75) (apart mill2 30 mill3 75)))
(check-sat)
