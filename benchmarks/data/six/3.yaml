name: Structure 3
description: A pyramid, after Lam, Stuckey, Koenig and Kumar (CP 2020).
agents: 50
rules: classic
heights: |
  . . . . . . . . . .
  . . . . . . . . . .
  . . 1 1 1 1 1 1 . .
  . . 1 2 2 2 2 1 . .
  . . 1 2 3 3 2 1 . .
  . . 1 2 3 3 2 1 . .
  . . 1 2 2 2 2 1 . .
  . . 1 1 1 1 1 1 . .
  . . . . . . . . . .
  . . . . . . . . . .
