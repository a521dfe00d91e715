--machine fanuc
O0001
G20 G0 X0. Y0. Z1.
G4 X1.
G1 Z0. F10.
G06.2 P4 K0. X0. Y0. Z0. R1.
K0. X1. Y1.
K0. X2. Y1. R2.
K0. X3. Y0.
K1.
K1.
K1.
K1.
G1 X4.
M30
