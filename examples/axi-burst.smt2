; The address channel of one legal AXI4 write burst on a 128-bit bus, with its first beat.

(set-logic QF_BV)

(declare-const awaddr (_ BitVec 40))
(declare-const awlen (_ BitVec 8))    ; beats, less one
(declare-const awsize (_ BitVec 3))   ; a beat has 2^awsize bytes
(declare-const awburst (_ BitVec 2))
(declare-const awlock Bool)           ; an exclusive access
(declare-const wstrb (_ BitVec 16))
(declare-const wdata (_ BitVec 128))

(define-fun fixed () Bool (= awburst #b00))
(define-fun incr () Bool (= awburst #b01))
(define-fun wrap () Bool (= awburst #b10))

(define-fun size () (_ BitVec 16) ((_ zero_extend 13) awsize))
(define-fun beat_bytes () (_ BitVec 16) (bvshl #x0001 size))
(define-fun burst_bytes () (_ BitVec 16) (bvshl (bvadd ((_ zero_extend 8) awlen) #x0001) size))
(define-fun in_page () (_ BitVec 16) ((_ zero_extend 4) ((_ extract 11 0) awaddr)))
(define-fun aligned () (_ BitVec 16) (bvand in_page (bvneg beat_bytes)))
(define-fun power_of_two_beats () Bool
  (or (= awlen #x01) (= awlen #x03) (= awlen #x07) (= awlen #x0f)))

(assert (! (or fixed incr wrap) :named burst_is_not_reserved))
(assert (! (bvule awsize #b100) :named beat_fits_the_bus))
(assert (! (=> fixed (bvule awlen #x0f)) :named fixed_has_up_to_16_beats))
(assert (! (=> wrap (and power_of_two_beats (= aligned in_page))) :named wrap_is_aligned))
(assert (! (=> incr (bvule (bvadd aligned burst_bytes) #x1000)) :named incr_stays_in_4kb))

(assert (! (=> awlock (and (or (= awlen #x00) power_of_two_beats)
                           (bvule burst_bytes #x0080)
                           (= (bvand in_page (bvsub burst_bytes #x0001)) #x0000)))
           :named exclusive_is_aligned))

; The first beat may strobe only the byte lanes from its address to the end of its container.
(define-fun from_address () (_ BitVec 16) (bvshl #xffff (bvand in_page #x000f)))
(define-fun past_beat () (_ BitVec 16) (bvshl #xffff (bvadd (bvand aligned #x000f) beat_bytes)))
(assert (! (= (bvand wstrb (bvor (bvnot from_address) past_beat)) #x0000) :named strobes_are_legal))

(check-sat)
