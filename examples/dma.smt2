; Stimuli for a DMA engine: a copy in whole bursts between two page-aligned buffers that lie in a
; 48-bit address space and do not overlap.
(set-logic QF_NIA)
(declare-const source Int)
(declare-const target Int)
(declare-const burst Int)
(declare-const bursts Int)
(declare-const length Int)

(define-fun buffer ((start Int)) Bool
  (and (= (mod start 4096) 0) (<= 0 start) (<= (+ start length) 281474976710656)))

(assert (or (= burst 16) (= burst 64) (= burst 256)))
(assert (<= 1 bursts 65535))
(assert (= length (* burst bursts)))
(assert (and (buffer source) (buffer target)))
(assert (or (<= (+ source length) target) (<= (+ target length) source)))
(check-sat)
