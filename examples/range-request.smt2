; Tests for a server of HTTP range requests: a file's size, a Range header, and the reply to expect.
(declare-datatype Form ((closed) (open) (suffix)))  ; bytes=first-last, bytes=first-, bytes=-last
(declare-const form Form)
(declare-const size Int)
(declare-const first Int)
(declare-const last Int)
(declare-const status Int)
(declare-const length Int)

(define-fun min ((a Int) (b Int)) Int (ite (< a b) a b))

; The inputs. A number that the header lacks is 0, so that different rows are different requests.
(assert (and (<= 1 size 5000000000) (<= 0 first 5000000000) (<= 0 last 5000000000)))
(assert (match form ((closed (<= first last)) (open (= last 0)) (suffix (= first 0)))))

; The reply.
(assert (= status (ite (ite (= form suffix) (> last 0) (< first size)) 206 416)))
(assert (= length (ite (= status 416) 0
  (match form ((closed (- (min (+ last 1) size) first)) (open (- size first)) (suffix (min last size)))))))
