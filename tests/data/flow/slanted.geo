// A channel of 3 x 1, turned by 30 degrees: triangles in one half, and quadrilaterals that run
// clockwise in the other. Meshed with Gmsh 4.8.4:
//   gmsh -2 slanted.geo -format msh22 -o slanted-22.msh
//   gmsh -2 slanted.geo -format msh41 -o slanted-41.msh
//   gmsh -2 slanted.geo -format msh22 -order 2 -o slanted-22-order2.msh
//   gmsh -2 slanted.geo -format msh41 -order 2 -bin -o slanted-41-order2-binary.msh
//   gmsh -2 slanted.geo -format msh41 -order 2 -setnumber incomplete 1 -o slanted-41-quad8.msh
DefineConstant[incomplete = 0];
Mesh.SecondOrderIncomplete = incomplete;
h = 0.5;
Point(1) = {0, 0, 0, h}; Point(2) = {1.5, 0, 0, h}; Point(3) = {3, 0, 0, h};
Point(4) = {3, 1, 0, h}; Point(5) = {1.5, 1, 0, h}; Point(6) = {0, 1, 0, h};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5};
Line(5) = {5, 6}; Line(6) = {6, 1}; Line(7) = {2, 5};
Curve Loop(1) = {1, 7, 5, 6}; Plane Surface(1) = {1};
Curve Loop(2) = {7, -4, -3, -2}; Plane Surface(2) = {2};
Rotate {{0, 0, 1}, {0, 0, 0}, Pi / 6} { Surface{1, 2}; }
Transfinite Curve{2, 4} = 4; Transfinite Curve{3, 7} = 3;
Transfinite Surface{2}; Recombine Surface{2};
Physical Curve("inlet", 1) = {6};
Physical Curve("outlet", 2) = {3};
Physical Curve("wall", 3) = {1, 2, 4, 5};
Physical Curve("lower wall", 4) = {1, 2};
Physical Curve("upper wall", 5) = {4, 5};
Physical Curve(6) = {7};
Physical Surface("fluid", 1) = {1, 2};
Physical Surface("first half", 2) = {1};
