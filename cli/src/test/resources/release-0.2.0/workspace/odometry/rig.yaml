lidar:
  lever_arm: [0.08, -0.03, 0.119999999999]  # metres: the scanner's origin in the body frame
  boresight: [1.000000000439, 7.999999999776, -2.000000000036]  # roll, pitch, yaw in degrees
  time_offset: 0.000097313411  # seconds: t_imu = t_lidar + time_offset
cameras:
  /image/compressed:
    model: pinhole  # with Brown's distortion
    size: [160, 120]  # pixels: the pictures that this lens is for
    focal: [95.0, 95.25]  # pixels
    centre: [80.25, 58.75]  # pixels
    distortion: [-0.12, 0.03, 0.0005, -0.0004, 0.0]  # k1, k2, p1, p2, k3
    lever_arm: [0.1, 0.02, 0.05]  # metres: the camera's origin in the body frame
    boresight: [-92.0, 1.0, -89.0]  # roll, pitch, yaw in degrees
    time_offset: 0.0  # seconds: t_imu = t_camera + time_offset
imu:
  gyro_noise: 0.0001  # rad/s/sqrt(Hz)
  accel_noise: 0.001  # m/s^2/sqrt(Hz)
  gyro_bias_walk: 0.000002  # rad/s^2/sqrt(Hz)
  accel_bias_walk: 0.00005  # m/s^3/sqrt(Hz)
gnss:
  lever_arm: [-0.1, 0.05, 0.4]  # metres: the antenna in the body frame
