# The styles of in.measure-samples.
pair_style      cardiac/junction
pair_coeff      * * 5
variable        wait atom 30*y
variable        gain atom 1+x/100
fix             cell all cardiac/cell atrial.cell courtemanche scale gKr v_gain
fix             pace all cardiac/stimulus 3000 0 2000 period 50000 delay v_wait
fix             act all cardiac/activation
fix             rate all cardiac/frequency 1e5 band 0 40
fix             tips all cardiac/rotor 700
timestep        10
