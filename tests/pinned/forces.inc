# Appends each disc's force, torque, energy and stress to ${out}, then the totals.
compute         stress all stress/atom NULL pair
compute         energy all pe/atom
compute         pressure all pressure NULL pair
compute         sums all reduce sum c_energy c_stress[*]
thermo_style    custom step pe c_pressure[*] c_sums[*]
thermo_modify   norm no
run             ${steps}
write_dump      all custom ${out} fx fy fz tqx tqy tqz c_energy c_stress[*] &
                modify append yes header no sort id format float %.13g
print           "energy $(pe:%.13g)" append ${out}
variable        diagonal string "$(c_pressure[1]:%.13g) $(c_pressure[2]:%.13g) $(c_pressure[3]:%.13g)"
print           "pressure ${diagonal} $(c_pressure[4]:%.13g) $(c_pressure[5]:%.13g) $(c_pressure[6]:%.13g)" &
                append ${out}
