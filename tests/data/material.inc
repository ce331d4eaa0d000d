pair_style      cardiac/material
pair_coeff      * * ${data}/version-1.material mine
fix             move all cardiac/clump drag 1e-3
fix             cavity all cardiac/cavity mesh
fix             loop all cardiac/circulation ${data}/version-1.loop normal LA cavity
fix             sac all cardiac/support 1e-5 normal yes
timestep        20
