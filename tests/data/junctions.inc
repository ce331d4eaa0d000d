pair_style      cardiac/junction
pair_coeff      * * 20 gating cx43
fix             cell all cardiac/cell atrial.cell courtemanche
variable        V atom 40-120*(mol%2)
fix             hold all cardiac/clamp v_V
timestep        4
