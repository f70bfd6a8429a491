* two<U+A>End
* Gr<U+F6><U+DF>e
* long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long l
NAME sampler FREE
ROWS
 N objective
 L tiny
 G huge
 E wide
COLUMNS
    marker 'MARKER' 'INTORG'
    x_1 objective -1
    x_1 tiny 1e-07
    marker 'MARKER' 'INTEND'
    y objective 0.1
    y tiny -1
    y huge 1
    marker 'MARKER' 'INTORG'
    count huge 1e+15
    marker 'MARKER' 'INTEND'
    unused objective 0
    marker 'MARKER' 'INTORG'
    pick_1 wide 1000.25
    pick_2 wide 1000.25
    pick_3 wide 1000.25
    pick_4 wide 1000.25
    pick_5 wide 1000.25
    pick_6 wide 1000.25
    pick_7 wide 1000.25
    pick_8 wide 1000.25
    pick_9 wide 1000.25
    pick_10 wide 1000.25
    pick_11 wide 1000.25
    pick_12 wide 1000.25
    marker 'MARKER' 'INTEND'
RHS
    rhs tiny -2.5
    rhs wide 2000.5
BOUNDS
 UP bound x_1 1
 UP bound count 7
 UP bound pick_1 1
 UP bound pick_2 1
 UP bound pick_3 1
 UP bound pick_4 1
 UP bound pick_5 1
 UP bound pick_6 1
 UP bound pick_7 1
 UP bound pick_8 1
 UP bound pick_9 1
 UP bound pick_10 1
 UP bound pick_11 1
 UP bound pick_12 1
ENDATA
