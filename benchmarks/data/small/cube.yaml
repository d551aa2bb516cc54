name: Cube
margin: 1
heights: [[2, 2], [2, 2]]
