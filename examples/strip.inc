# Styles of a small strip, the same whether it is new or comes from a restart file.
# The variable `changes` holds further keywords of fix cardiac/cell.
pair_style      hybrid/overlay cardiac/contact cardiac/junction
pair_coeff      * * cardiac/contact 1.0e4 1.0e2 0.1 0.1
pair_coeff      * * cardiac/junction 1000.0

fix             cell all cardiac/cell atrial.cell control ${changes}
fix             move all cardiac/clump
fix             anchor base cardiac/hold y
fix             pace top cardiac/stimulus 2000 1000 2000 period 600000

compute         shape all cardiac/shape
compute         state all cardiac/atom V Cai
compute         mean all reduce ave c_state[*]
thermo_style    custom step time c_mean[*] c_shape[2]
thermo_modify   format float %.10g
thermo          25000
timestep        4
