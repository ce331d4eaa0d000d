# Finds v_block, the least conductance at which a wave reaches cell 10 within 400 ms. Each of three
# runs spreads the strands over what the last has left open.
variable        low equal 1
variable        high equal 16
variable        G atom v_low*(v_high/v_low)^((v_strand+1)/v_strands)
variable        passed atom ternary(v_cell==10&&f_act[6]>0,v_G,v_high)
compute         least all reduce min v_passed
thermo_style    custom step c_least
variable        pass loop 3
label           again
reset_timestep  0 time 0
set_junctions   all conductance v_G
fix             cell all cardiac/cell atrial.cell courtemanche reset yes
fix             act all cardiac/activation threshold -30
pair_coeff      * * 0                           # a step without the law opens the gates
run             1 post no
pair_coeff      * * 0 ${law}
run             $(round(400000/dt)) post no
variable        block equal $(c_least)
variable        low equal $(v_block/(v_high/v_low)^(1/v_strands))
variable        high equal ${block}
next            pass
jump            SELF again
thermo_style    custom step time
uncompute       least
