name: Structure 1
description: The outline of a square, with a tower at each corner, after Lam, Stuckey, Koenig and Kumar (CP 2020).
agents: 50
rules: classic
heights: |
  . . . . . . . . . .
  . . . . . . . . . .
  . . 3 1 1 1 1 3 . .
  . . 1 . . . . 1 . .
  . . 1 . . . . 1 . .
  . . 1 . . . . 1 . .
  . . 1 . . . . 1 . .
  . . 3 1 1 1 1 3 . .
  . . . . . . . . . .
  . . . . . . . . . .
