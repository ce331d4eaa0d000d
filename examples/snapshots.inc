# Writes the tissue in three forms, at the steps that the variable `frames` gives.
# One compute for each quantity, because dump vtk would merge three columns into a vector.
compute         V all cardiac/atom V
compute         Cai all cardiac/atom Cai
compute         SL all cardiac/atom SL

# For OVITO.
dump            text all custom 1 ${name}.dump id mol x y z radius c_V c_Cai c_SL
dump_modify     text every v_frames time yes colname c_V V colname c_Cai Cai colname c_SL SL

# For ParaView, unless -var vtk no says that this build lacks VTK.
variable        vtk index yes
if              "${vtk} != no" then &
                "dump grid all vtk 1 ${name}.*.vtp id mol radius c_V c_Cai c_SL" &
                "dump_modify grid every v_frames binary yes"

# As pictures, from blue at -85 mV to red at 25 mV.
dump            picture all image 1 ${name}.*.png c_V diameter size 900 1100 zoom 1.9 &
                box no 0 shiny 0 fsaa yes
dump_modify     picture every v_frames backcolor white amap -85 25 ca 0 3 min blue -30 yellow max red
