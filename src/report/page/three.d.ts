/** three.js and its OrbitControls, which the page holds before its own scripts. */
declare const THREE: any;
