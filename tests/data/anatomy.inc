pair_style      cardiac/junction
pair_coeff      * * velocity 0.9 0.45
fix             cell all cardiac/cell atrial.cell courtemanche
variable        current atom 5000*(x<1200)
fix             pace all cardiac/stimulus v_current 0 2000
fix             tips all cardiac/rotor 50
compute         V all cardiac/atom V
compute         sum all reduce ave c_V
compute         egm all cardiac/electrogram point 2000 1000 2000
thermo_style    custom step c_sum c_egm[1]
timestep        10
