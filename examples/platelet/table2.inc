# The five particles of the paper's Table 2, as types 1 to 5, all at (0, y) and at one angle.
create_platelets 1 single 0 ${y} 0 shape 3.0 0.5 3.0 1.0 1.0 angle ${angle}
create_platelets 2 single 0 ${y} 0 shape 3.1 0.8 2.5 1.7 1.7 angle ${angle}
create_platelets 3 single 0 ${y} 0 shape 2.7 0.2 3.2 0.3 0.3 angle ${angle}
create_platelets 4 single 0 ${y} 0 shape 3.1 0.7 2.8 0.3 1.7 angle ${angle}
create_platelets 5 single 0 ${y} 0 shape 2.8 0.3 3.1 1.7 0.3 angle ${angle}
