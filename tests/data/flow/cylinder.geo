// The domain of Schaefer and Turek's benchmarks, in curved triangles. Meshed with Gmsh 4.8.4:
//   gmsh -2 cylinder.geo -order 2
far = 0.2; near = 0.08; disc = 0.016;
Point(1) = {0, 0, 0, near}; Point(2) = {2.2, 0, 0, far};
Point(3) = {2.2, 0.41, 0, far}; Point(4) = {0, 0.41, 0, near};
Point(5) = {0.2, 0.2, 0, disc};
Point(6) = {0.25, 0.2, 0, disc}; Point(7) = {0.2, 0.25, 0, disc};
Point(8) = {0.15, 0.2, 0, disc}; Point(9) = {0.2, 0.15, 0, disc};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Circle(5) = {6, 5, 7}; Circle(6) = {7, 5, 8}; Circle(7) = {8, 5, 9}; Circle(8) = {9, 5, 6};
Curve Loop(1) = {1:4}; Curve Loop(2) = {5:8}; Plane Surface(1) = {1, 2};
Physical Curve("inlet") = {4};
Physical Curve("outlet") = {2};
Physical Curve("wall") = {1, 3};
Physical Curve("disc") = {5:8};
Physical Surface("fluid") = {1};
