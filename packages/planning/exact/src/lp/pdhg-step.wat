;; Half an iteration of PDHG: a step of all variables, or of all duals. It is in WebAssembly for the SIMD instructions,
;; which take four lines of the matrix at once. pdhg-side.ts lays out the memory, and describes the arrays.
(module
  (import "env" "memory" (memory 1))

  ;; The arrays start at $at, $size bytes apart. Returns the squared length of the step, in the scale of the step sizes.
  (func (export "step")
    (param $at i32) (param $size i32) (param $entry i32)
    (param $scale f32) (param $most f32) (param $share f32) (param $publishedShare f32)
    (result f32)
    (local $stop i32) (local $end i32) (local $field i32)
    (local $sum v128) (local $step v128) (local $point v128) (local $next v128) (local $anchor v128)
    (local $away v128) (local $published v128) (local $length v128) (local $zero v128)
    (local $scales v128) (local $mosts v128) (local $shares v128) (local $publishedShares v128)

    (local.set $scales (f32x4.splat (local.get $scale)))
    (local.set $mosts (f32x4.splat (local.get $most)))
    (local.set $shares (f32x4.splat (local.get $share)))
    (local.set $publishedShares (f32x4.splat (local.get $publishedShare)))
    (local.set $stop (i32.add (local.get $at) (local.get $size)))
    (loop $slices
      ;; The product of four lines with the other side's published values. An entry is the address of one of those.
      (local.set $sum (local.get $zero))
      (local.set $end (i32.load (local.get $at)))
      (loop $entries
        (local.set $sum (f32x4.add (local.get $sum)
          (v128.load32_lane 3 (i32.load offset=12 (local.get $entry))
            (v128.load32_lane 2 (i32.load offset=8 (local.get $entry))
              (v128.load32_lane 1 (i32.load offset=4 (local.get $entry))
                (v128.load32_zero (i32.load (local.get $entry))))))))
        (br_if $entries (i32.lt_u (local.tee $entry (i32.add (local.get $entry) (i32.const 16))) (local.get $end))))

      ;; next = min(most, max(0, point + step * (sum + lower)) + min(0, point + step * (sum + upper)))
      (local.set $step (f32x4.mul (local.get $scales)
        (v128.load (local.tee $field (i32.add (local.get $at) (local.get $size))))))
      (local.set $point (v128.load (local.tee $field (i32.add (local.get $field) (local.get $size)))))
      (local.set $next (f32x4.pmin (local.get $mosts) (f32x4.add
        (f32x4.pmax (local.get $zero) (f32x4.add (local.get $point) (f32x4.mul (local.get $step) (f32x4.add
          (local.get $sum) (v128.load (local.tee $field (i32.add (local.get $field) (local.get $size))))))))
        (f32x4.pmin (local.get $zero) (f32x4.add (local.get $point) (f32x4.mul (local.get $step) (f32x4.add
          (local.get $sum) (v128.load (local.tee $field (i32.add (local.get $field) (local.get $size)))))))))))
      (v128.store (local.tee $field (i32.add (local.get $field) (local.get $size))) (local.get $next))

      ;; The reflection of the point in next, as seen from the anchor.
      (local.set $anchor (v128.load (local.tee $field (i32.add (local.get $field) (local.get $size)))))
      (local.set $point (f32x4.sub (local.get $next) (local.get $point)))
      (local.set $length (f32x4.add (local.get $length)
        (f32x4.div (f32x4.mul (local.get $point) (local.get $point)) (local.get $step))))
      (local.set $away (f32x4.sub (f32x4.add (local.get $next) (local.get $point)) (local.get $anchor)))

      ;; The new point and the published value both lie on the way from the anchor to the reflection.
      (v128.store (i32.add (local.get $at) (i32.shl (local.get $size) (i32.const 1)))
        (f32x4.add (local.get $anchor) (f32x4.mul (local.get $shares) (local.get $away))))
      (local.set $published (f32x4.add (local.get $anchor) (f32x4.mul (local.get $publishedShares) (local.get $away))))
      (v128.store (local.tee $field (i32.add (local.get $field) (local.get $size))) (local.get $published))
      (v128.store (i32.add (local.get $field) (local.get $size)) (f32x4.neg (local.get $published)))
      (br_if $slices (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $stop))))

    (f32.add
      (f32.add (f32x4.extract_lane 0 (local.get $length)) (f32x4.extract_lane 1 (local.get $length)))
      (f32.add (f32x4.extract_lane 2 (local.get $length)) (f32x4.extract_lane 3 (local.get $length))))))
