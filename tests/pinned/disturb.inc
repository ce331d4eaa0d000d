# Shifts each bonded cell, and sets it moving and turning. ${solid} is 1 in 3D, else 0.
variable        dx atom 0.4*sin(3*mol)
variable        dy atom 0.3*cos(5*mol)
variable        dz atom v_solid*0.2*sin(7*mol)
displace_atoms  all move v_dx v_dy v_dz units box
variable        vx atom 1e-3*cos(mol)+2e-6*y*sin(2*mol)
variable        vy atom 1e-3*sin(4*mol)
variable        vz atom 1e-3*cos(6*mol)+2e-6*x*sin(mol)
velocity        all set v_vx v_vy NULL units box
if              ${solid} then "velocity all set NULL NULL v_vz units box"
fix             move all cardiac/clump
timestep        1
variable        steps equal 25
