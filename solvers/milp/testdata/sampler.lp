\ sampler
\ two<U+A>End
\ Gr<U+F6><U+DF>e
\ long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long l
Minimize
 objective: - x_1 + 0.1 y + 0 count + 0 unused + 0 pick_1 + 0 pick_2 + 0 pick_3 + 0 pick_4 + 0 pick_5
 + 0 pick_6 + 0 pick_7 + 0 pick_8 + 0 pick_9 + 0 pick_10 + 0 pick_11 + 0 pick_12
Subject To
 tiny: + 1e-07 x_1 - y <= -2.5
 huge: + y + 1e+15 count >= 0
 wide: + 1000.25 pick_1 + 1000.25 pick_2 + 1000.25 pick_3 + 1000.25 pick_4 + 1000.25 pick_5 + 1000.25 pick_6
 + 1000.25 pick_7 + 1000.25 pick_8 + 1000.25 pick_9 + 1000.25 pick_10 + 1000.25 pick_11 + 1000.25 pick_12 = 2000.5
Bounds
 0 <= count <= 7
Binaries
 x_1 pick_1 pick_2 pick_3 pick_4 pick_5 pick_6 pick_7 pick_8 pick_9 pick_10 pick_11 pick_12
Generals
 count
End
