lidar:
  lever_arm: [0.077781753621, -0.028458348057, 0.121040003661]  # metres: the scanner's origin in the body frame
  boresight: [1.025998439779, 7.998958653268, -1.983379229148]  # roll, pitch, yaw in degrees
  time_offset: 0.000126518867  # seconds: t_imu = t_lidar + time_offset
  lever_arm_sigma: [0.002950830363, 0.002743852394, 0.003193243046]  # metres
  boresight_sigma: [0.040940220697, 0.01947371279, 0.030436068288]  # degrees about the body's axes
  time_offset_sigma: 0.000271435223  # seconds
cameras:
  /image/compressed:
    model: pinhole  # with Brown's distortion
    size: [160, 120]  # pixels: the pictures that this lens is for
    focal: [95.00000003, 95.249999978]  # pixels
    centre: [80.250000007, 58.750000009]  # pixels
    distortion: [-0.119999999176, 0.030000000124, 0.000499999999, -0.0004, 0.000000000018]  # k1, k2, p1, p2, k3
    focal_sigma: [0.097388962, 0.166608585]  # pixels
    centre_sigma: [0.544470537, 0.351907008]  # pixels
    distortion_sigma: [0.004382028231, 0.008316015045, 0.000535237095, 0.000816601024, 0.005307662326]  # k1, k2, p1, p2, k3
    lever_arm: [0.097022138761, 0.022221988894, 0.050690801869]  # metres: the camera's origin in the body frame
    boresight: [-92.016607305768, 1.027757463574, -88.964808534209]  # roll, pitch, yaw in degrees
    time_offset: 0.000238096158  # seconds: t_imu = t_camera + time_offset
    lever_arm_sigma: [0.006184564803, 0.006440725132, 0.004423170036]  # metres
    boresight_sigma: [0.050592976491, 0.201368939575, 0.29909771159]  # degrees about the body's axes
    time_offset_sigma: 0.000640435108  # seconds
imu:
  gyro_noise: 0.0001  # rad/s/sqrt(Hz)
  accel_noise: 0.001  # m/s^2/sqrt(Hz)
  gyro_bias_walk: 0.000002  # rad/s^2/sqrt(Hz)
  accel_bias_walk: 0.00005  # m/s^3/sqrt(Hz)
gnss:
  lever_arm: [-0.1, 0.05, 0.4]  # metres: the antenna in the body frame
